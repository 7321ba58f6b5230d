"""The precedence graph: an order that respects it, or the loops that prevent one."""

import heapq
from collections.abc import Iterable, Sequence

Arc = tuple[int, int]


def neighbours(count: int, arcs: Iterable[Arc]) -> tuple[list[list[int]], list[list[int]]]:
    """Each task's predecessors and successors."""
    before: list[list[int]] = [[] for _ in range(count)]
    after: list[list[int]] = [[] for _ in range(count)]
    for first, second in arcs:
        before[second].append(first)
        after[first].append(second)
    return before, after


def flow_order(count: int, arcs: Iterable[Arc]) -> list[int]:
    """The tasks, each after its predecessors and otherwise by index. Tasks in or behind a loop are left out."""
    before, after = neighbours(count, arcs)
    waiting = [len(tasks) for tasks in before]
    free = [task for task in range(count) if not waiting[task]]
    order = []
    while free:
        order.append(heapq.heappop(free))
        for task in after[order[-1]]:
            waiting[task] -= 1
            if not waiting[task]:
                heapq.heappush(free, task)
    return order


def find_loops(count: int, arcs: Sequence[Arc]) -> list[tuple[int, ...]]:
    """Loops that share no task, each in flow direction from its lowest index; empty if there is no loop."""
    _, after = neighbours(count, arcs)
    done = [False] * count
    loops = []
    for root in range(count):
        # A depth-first trail: each task on it, with the successors not yet tried.
        trail = {} if done[root] else {root: iter(after[root])}
        while trail:
            task = next(reversed(trail))
            follower = next(trail[task], None)
            if follower is None:
                done[trail.popitem()[0]] = True
            elif follower in trail:
                loop = list(trail)[list(trail).index(follower) :]
                for member in loop:
                    done[member] = True
                    del trail[member]
                lowest = loop.index(min(loop))
                loops.append((*loop[lowest:], *loop[:lowest]))
            elif not done[follower]:
                trail[follower] = iter(after[follower])
    return sorted(loops)


def ancestors(count: int, arcs: Sequence[Arc]) -> list[int]:
    """For each task, the tasks that come before it directly or not, as the bits of an integer."""
    before, _ = neighbours(count, arcs)
    earlier = [0] * count
    for task in flow_order(count, arcs):
        for other in before[task]:
            earlier[task] |= earlier[other] | 1 << other
    return earlier


def direct_arcs(count: int, arcs: Sequence[Arc]) -> list[Arc]:
    """The arcs that the others do not imply."""
    earlier = ancestors(count, arcs)
    implied = [0] * count
    for first, second in arcs:
        implied[second] |= earlier[first]
    return [(first, second) for first, second in arcs if not implied[second] >> first & 1]

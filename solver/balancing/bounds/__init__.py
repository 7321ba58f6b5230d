"""Lower bounds on the crew. Each declares the problems for which it is sound."""

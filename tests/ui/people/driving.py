"""The gestures that the tests of the People tab share."""


def people_page(user):
    pages = user.window.pages
    user.open_tab(pages, pages.people)
    return pages.people


def middle_of(page, row, column):
    return page.table.visualRect(page.table.people.index(row, column)).center()


def click_cell(user, page, row, column):
    user.click(page.table.viewport(), middle_of(page, row, column))

from pages.widgets.class_set import show_class_set
from pages.widgets.navigation import open_page

open_page("homework")
show_class_set()

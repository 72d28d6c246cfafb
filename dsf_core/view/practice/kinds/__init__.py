"""One module for each kind of exercise. Whatever is here and declares a `KIND` is offered."""

"""Doubles: the steps that the points around the Mandelbrot set take to escape."""


def escape_time(real: float, imaginary: float) -> int:
    x = y = 0.0
    for step in range(200):
        if x * x + y * y > 4.0:
            return step
        x, y = x * x - y * y + real, 2.0 * x * y + imaginary
    return 200


SIZE = 1150
print(sum(escape_time(2.0 * column / SIZE - 1.5, 2.0 * row / SIZE - 1)
          for row in range(SIZE) for column in range(SIZE)))

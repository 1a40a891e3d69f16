"""The twin of areas.jypa."""


def height(peak: float, x: float) -> float:
    return 1.0 / (0.01 + (x - peak) * (x - peak))


def area(peak: float, low: float, high: float) -> float:
    middle = (low + high) / 2.0
    coarse = (height(peak, low) + height(peak, high)) / 2.0 * (high - low)
    fine = coarse / 2.0 + height(peak, middle) * (high - low) / 2.0
    if abs(fine - coarse) < 1e-12:
        return fine
    return area(peak, low, middle) + area(peak, middle, high)


print(round(sum(area(step * 0.003, 0.0, 1.0) for step in range(300)) * 1000.0))

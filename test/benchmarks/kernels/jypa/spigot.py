"""Large integers: the digits of pi, by Gibbons's unbounded spigot."""


def pi_digits(count: int) -> str:
    q, r, t, k = 1, 0, 1, 0
    digits = []
    for _ in range(count):
        digit = -1
        while digit < 0 or digit != (4 * q + r) // t:
            k += 1
            q, r, t = q * k, (2 * q + r) * (2 * k + 1), t * (2 * k + 1)
            digit = (3 * q + r) // t
        digits.append(str(digit))
        q, r = 10 * q, 10 * (r - digit * t)
    return "".join(digits)


print(pi_digits(3700))

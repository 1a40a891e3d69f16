# The twin of mandelbrot.oj.
def escape_time(cx, cy)
  x, y = 0.0, 0.0
  steps = 0
  while steps < 200 && x * x + y * y <= 4.0
    x, y = x * x - y * y + cx, 2.0 * x * y + cy
    steps += 1
  end
  steps
end

size = 2000
total = 0
size.times do |row|
  size.times do |column|
    total += escape_time(3.0 * column / size - 2.0, 3.0 * row / size - 1.5)
  end
end
puts total

// A small C library, which stats_test.jt tests.
struct range {
  double lowest;
  double highest;
};

struct range rangeOf(const double* values, int count) {
  struct range range = {values[0], values[0]};
  for (int i = 1; i < count; ++i) {
    if (values[i] < range.lowest)
      range.lowest = values[i];
    if (values[i] > range.highest)
      range.highest = values[i];
  }
  return range;
}

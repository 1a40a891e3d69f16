// The twin of calendar.iml.
#include <stdio.h>

static int floorMod(int a, int b) {
  int rest = a % b;
  return rest < 0 ? rest + b : rest;
}

static void date(int number, int* month, int* day) {
  int inEra = floorMod(number, 146097);
  int year = (inEra - inEra / 1460 + inEra / 36524 - inEra / 146096) / 365;
  int inYear = inEra - (365 * year + year / 4 - year / 100);
  int fromMarch = (5 * inYear + 2) / 153;
  *day = inYear - (153 * fromMarch + 2) / 5 + 1;
  *month = (fromMarch + 2) % 12 + 1;
}

int main(void) {
  int fridays = 0, month = 0, day = 0;
  for (int today = -50000000; today < 50000000; today++) {
    date(today, &month, &day);
    if (day == 13 && floorMod(today, 7) == 2)
      fridays++;
  }
  printf("month:int32 => %d\nfridays:int32 => %d\n", month, fridays);
}

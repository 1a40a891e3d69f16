// The twin of blackjack.iml.
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum { GAMES = 6000000, BET = 10 };

struct hand {
  int total, aces;
};

struct ledger {
  int wins, pushes, losses;
  long balance, peak, worst_drop;
};

static uint64_t seed = 21;

static int draw(int limit) {
  seed = seed * 48271 % 2147483647;
  return seed % limit;
}

static int worth(int rank) { return rank == 0 ? 11 : rank >= 9 ? 10 : rank + 1; }

static void hit(struct hand* hand) {
  int rank = draw(13);
  hand->total += worth(rank);
  if (rank == 0)
    hand->aces++;
  while (hand->total > 21 && hand->aces > 0) {
    hand->total -= 10;
    hand->aces--;
  }
}

static struct hand new_hand(void) {
  struct hand hand = {0, 0};
  hit(&hand);
  return hand;
}

static bool between(int x, int low, int high) { return low <= x && x <= high; }

static bool should_double(int total, bool soft, int shown) {
  if (soft)
    return (between(total, 13, 16) && between(shown, 5, 6)) ||
           (between(total, 17, 18) && between(shown, 3, 6));
  return (total == 11 && shown <= 10) || (total == 10 && shown <= 9) ||
         (total == 9 && between(shown, 3, 6));
}

static bool should_hit(int total, bool soft, int shown) {
  if (soft)
    return total <= 17 || (total == 18 && shown >= 9);
  return total <= 11 || (total == 12 && !between(shown, 4, 6)) || (total <= 16 && shown >= 7);
}

static int play_hand(struct hand* hand, int shown) {
  if (should_double(hand->total, hand->aces > 0, shown)) {
    hit(hand);
    return 2 * BET;
  }
  while (should_hit(hand->total, hand->aces > 0, shown))
    hit(hand);
  return BET;
}

static int outcome(int player, int dealer) {
  if (player > 21 || (dealer <= 21 && dealer > player))
    return -1;
  return player != dealer;
}

static int play_game(void) {
  struct hand player = new_hand(), dealer = new_hand();
  int shown = dealer.total, stake = BET;
  hit(&player);
  hit(&dealer);
  if (player.total == 21) {
    stake = BET * 3 / 2;
  } else if (dealer.total < 21) {
    stake = play_hand(&player, shown);
    while (player.total <= 21 && dealer.total < 17)
      hit(&dealer);
  }
  return stake * outcome(player.total, dealer.total);
}

static void book(struct ledger* ledger, int won) {
  if (won > 0)
    ledger->wins++;
  if (won == 0)
    ledger->pushes++;
  if (won < 0)
    ledger->losses++;
  ledger->balance += won;
  if (ledger->balance > ledger->peak)
    ledger->peak = ledger->balance;
  if (ledger->peak - ledger->balance > ledger->worst_drop)
    ledger->worst_drop = ledger->peak - ledger->balance;
}

int main(void) {
  struct ledger ledger = {0};
  for (int game = 0; game < GAMES; game++)
    book(&ledger, play_game());
  printf("wins:int32 => %d\npushes:int32 => %d\n", ledger.wins, ledger.pushes);
  printf("losses:int32 => %d\nbalance:int64 => %ld\n", ledger.losses, ledger.balance);
  printf("worstDrop:int64 => %ld\n", ledger.worst_drop);
}

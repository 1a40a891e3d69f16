# Rebuilds `receipt` when receipt.jt changes, or any file that it includes. Try it:
#   make && ./receipt && touch prices.jt && make
receipt: receipt.jt
	tutti build $< -o $@ --depfile $@.d

-include receipt.d

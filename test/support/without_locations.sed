# Takes the files, and the locations of functions and instructions, out of printed TIR.
/^file /d
/^  inlined #/d
/^counter /!s/ at [0-9:]+( in #[0-9]+)?( \{)?$/\2/

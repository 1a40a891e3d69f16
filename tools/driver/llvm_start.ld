/* Keeps the static constructors of LLVM's libraries, but for Support, out of the list that runs
   before `main`. llvm_start.cpp runs them. */
SECTIONS {
  .llvm_constructors : ALIGN(8) {
    tutti_first_llvm_constructor = .;
    KEEP(*libLLVM*.a:*(EXCLUDE_FILE(*libLLVMSupport.a:*) .init_array))
    tutti_end_of_llvm_constructors = .;
  }
} INSERT AFTER .init_array;

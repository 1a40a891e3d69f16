; A failure hides its effects while LLVM optimises, and shows them again afterwards.
; RUN: tutti-opt %s --passes hide-failures | FileCheck %s --check-prefix=HIDDEN
; RUN: tutti-opt %s --passes hide-failures,restore-failures | FileCheck %s --check-prefix=RESTORED

; HIDDEN:        memory(argmem: read){{$}}
; HIDDEN-NEXT:   declare void @fail(
; RESTORED:      memory(argmem: read, inaccessiblemem: readwrite)
; RESTORED-NEXT: declare void @fail(
declare void @fail(ptr) noreturn memory(argmem: read, inaccessiblemem: readwrite)

; Left alone: it returns.
; HIDDEN:        memory(inaccessiblemem: readwrite)
; HIDDEN-NEXT:   declare void @print(
declare void @print(i64) memory(inaccessiblemem: readwrite)

; Left alone: it surely returns, so an unused call may go.
; RESTORED:      willreturn memory(none)
; RESTORED-NEXT: declare i64 @pure(
declare i64 @pure(i64) willreturn memory(none)

; Left alone: one of the program's own may print before it ends.
; HIDDEN:        noreturn memory(inaccessiblemem: readwrite)
; HIDDEN-NEXT:   define void @finish(
define void @finish() noreturn memory(inaccessiblemem: readwrite) {
  call void @print(i64 1)
  call void @fail(ptr null)
  unreachable
}

; This is how LLVM marks a function whose only effect is that it may fail.
; RESTORED:      Attrs: memory(inaccessiblemem: readwrite)
; RESTORED-NEXT: define void @check(
define void @check(i1 %holds) memory(none) {
  br i1 %holds, label %done, label %failure
failure:
  call void @fail(ptr null)
  unreachable
done:
  ret void
}

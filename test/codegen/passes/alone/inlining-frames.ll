; RUN: tutti-opt %s --passes limit-function-sizes,inline | FileCheck %s
declare void @use(ptr)

define internal void @small() {
  %slot = alloca [256 x i8]
  call void @use(ptr %slot)
  ret void
}

define internal void @large() {
  %slot = alloca [200000 x i8]
  call void @use(ptr %slot)
  ret void
}

define internal void @wrapsLarge() {
  call void @large()
  ret void
}

; This may be one level of a recursion, through the pointer. It takes in only the small frame.
; CHECK-LABEL: define void @level(
; CHECK-NEXT:  alloca [256 x i8]
; CHECK-NOT:   alloca
; CHECK:       call void @large()
define void @level(ptr %next) {
  call void @small()
  call void @wrapsLarge()
  call void %next(ptr %next)
  ret void
}

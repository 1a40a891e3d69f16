; RUN: tutti-opt %s --passes unroll-recursion | FileCheck %s

; CHECK-LABEL:   define i64 @twice(
; CHECK-COUNT-4: call i64 @twice(
; CHECK-NOT:     call
define i64 @twice(i64 %n) {
  %isBase = icmp slt i64 %n, 2
  br i1 %isBase, label %base, label %step
base:
  ret i64 %n
step:
  %a = sub i64 %n, 1
  %b = sub i64 %n, 2
  %x = call i64 @twice(i64 %a)
  %y = call i64 @twice(i64 %b)
  %sum = add i64 %x, %y
  ret i64 %sum
}

; Left alone: a chain of single calls gains nothing.
; CHECK-LABEL: define i64 @once(
; CHECK-NEXT:  %a = sub i64 %n, 1
; CHECK-NEXT:  %x = call i64 @once(i64 %a)
define i64 @once(i64 %n) {
  %a = sub i64 %n, 1
  %x = call i64 @once(i64 %a)
  ret i64 %x
}

; Left alone: each copy would add a slot to the frame.
; CHECK-LABEL: define void @withSlot(
; CHECK-NEXT:  alloca
; CHECK-NEXT:  call void @withSlot(ptr %slot)
; CHECK-NEXT:  call void @withSlot(ptr %outer)
define void @withSlot(ptr %outer) {
  %slot = alloca [100 x i64]
  call void @withSlot(ptr %slot)
  call void @withSlot(ptr %outer)
  ret void
}

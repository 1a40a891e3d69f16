; LLVM's own pass, as Tutti runs it.
; RUN: tutti-opt %s --passes indvars | FileCheck %s
declare void @fail() noreturn

; Whether the check will fail is decided before the loop.
; CHECK-LABEL: define void @innermost(
; CHECK:       loop:
; CHECK-NOT:   icmp
; CHECK:       label %failure
define void @innermost(i64 %n) {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %next, %latch ]
  %isOutside = icmp eq i64 %i, 10
  br i1 %isOutside, label %failure, label %latch
latch:
  %next = add nuw i64 %i, 1
  %isLast = icmp eq i64 %next, %n
  br i1 %isLast, label %done, label %loop
failure:
  call void @fail()
  unreachable
done:
  ret void
}

; Left alone: the inner loop may never end.
; CHECK-LABEL: define void @nested(
; CHECK:       %isOutside = icmp eq i64 %i, 10
; CHECK-NEXT:  br i1 %isOutside, label %failure
define void @nested(i64 %n, i64 %goal) {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %next, %latch ]
  %isOutside = icmp eq i64 %i, 10
  br i1 %isOutside, label %failure, label %inner
inner:
  %k = phi i64 [ %i, %loop ], [ %tripled, %inner ]
  %tripled = mul i64 %k, 3
  %isFound = icmp eq i64 %tripled, %goal
  br i1 %isFound, label %latch, label %inner
latch:
  %next = add nuw i64 %i, 1
  %isLast = icmp eq i64 %next, %n
  br i1 %isLast, label %done, label %loop
failure:
  call void @fail()
  unreachable
done:
  ret void
}

; Left alone: so may a cycle with two ways in.
; CHECK-LABEL: define void @irreducible(
; CHECK:       %isOutside = icmp eq i64 %i, 10
; CHECK-NEXT:  br i1 %isOutside, label %failure
define void @irreducible(i64 %n, i1 %startsLeft, i1 %stays) {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %next, %latch ]
  %isOutside = icmp eq i64 %i, 10
  br i1 %isOutside, label %failure, label %fork
fork:
  br i1 %startsLeft, label %left, label %right
left:
  br label %right
right:
  br i1 %stays, label %left, label %latch
latch:
  %next = add nuw i64 %i, 1
  %isLast = icmp eq i64 %next, %n
  br i1 %isLast, label %done, label %loop
failure:
  call void @fail()
  unreachable
done:
  ret void
}

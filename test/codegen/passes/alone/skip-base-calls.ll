; RUN: tutti-opt %s --passes skip-base-calls | FileCheck %s
declare void @print(i64)

; The test is repeated before the call, which the base case then does not make.
; CHECK-LABEL: define i64 @count(
; CHECK:       %rest = sub i64 %n, 1
; CHECK-NEXT:  [[IS_BASE:%.*]] = icmp eq i64 %rest, 0
; CHECK-NEXT:  br i1 [[IS_BASE]]
; CHECK:       call i64 @count(i64 %rest)
define i64 @count(i64 %n) {
  %isBase = icmp eq i64 %n, 0
  br i1 %isBase, label %base, label %step
base:
  ret i64 0
step:
  call void @print(i64 %n)
  call void @print(i64 %n)
  call void @print(i64 %n)
  call void @print(i64 %n)
  call void @print(i64 %n)
  %rest = sub i64 %n, 1
  %below = call i64 @count(i64 %rest)
  %all = add i64 %below, 1
  ret i64 %all
}

; Left alone: what comes before the test would be printed twice.
; CHECK-LABEL: define i64 @printsFirst(
; CHECK:       %rest = sub i64 %n, 1
; CHECK-NEXT:  call i64 @printsFirst(i64 %rest)
define i64 @printsFirst(i64 %n) {
  call void @print(i64 %n)
  %isBase = icmp eq i64 %n, 0
  br i1 %isBase, label %base, label %step
base:
  ret i64 0
step:
  call void @print(i64 %n)
  call void @print(i64 %n)
  call void @print(i64 %n)
  call void @print(i64 %n)
  call void @print(i64 %n)
  %rest = sub i64 %n, 1
  %below = call i64 @printsFirst(i64 %rest)
  %all = add i64 %below, 1
  ret i64 %all
}

; Left alone: the test heads a loop, and a call from a later iteration would repeat the earlier ones.
; CHECK-LABEL: define i64 @testsInLoop(
; CHECK:       deeper:
; CHECK-NEXT:  call i64 @testsInLoop(i64 %next, i64 2)
define i64 @testsInLoop(i64 %start, i64 %next) {
entry:
  br label %test
test:
  %n = phi i64 [ %start, %entry ], [ %half, %halve ]
  %isSeven = icmp eq i64 %n, 7
  br i1 %isSeven, label %deeper, label %halve
deeper:
  %ignored = call i64 @testsInLoop(i64 %next, i64 2)
  unreachable
halve:
  call void @print(i64 %n)
  %half = sdiv i64 %n, 2
  %isOne = icmp eq i64 %half, 1
  br i1 %isOne, label %done, label %test
done:
  ret i64 0
}

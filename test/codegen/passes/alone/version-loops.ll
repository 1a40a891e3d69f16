; RUN: tutti-opt %s --passes version-loops >%t.ll
; RUN: FileCheck %s <%t.ll
; The last index that fits and the first that does not, in the version that the guard chooses.
; RUN: lli %t.ll 1 2 3
; RUN: %exits 3 lli %t.ll 1 2 3 4
; The same for a total that ends at the limit, and for one that passes it.
; RUN: lli --entry-function=reachesLimit %t.ll
; RUN: %exits 3 lli --entry-function=passesLimit %t.ll
declare void @exit(i32) noreturn
declare { i32, i1 } @llvm.sadd.with.overflow.i32(i32, i32)

define i32 @main(i32 %count) {
  %array = alloca [8 x i64]
  %n = sext i32 %count to i64
  call void @clear(ptr %array, i64 4, i64 %n)
  ret i32 0
}

define i32 @reachesLimit() {
  call void @addsSmallSteps(i32 2147483557, i8 9, i64 10)
  ret i32 0
}

define i32 @passesLimit() {
  call void @addsSmallSteps(i32 2147483558, i8 9, i64 10)
  ret i32 0
}

; CHECK-LABEL: define void @addsSmallSteps(
; CHECK:       {{^}}loop:
; CHECK:       add nsw i32 %total, %step
define void @addsSmallSteps(i32 %start, i8 %byte, i64 %n) {
entry:
  %step = sext i8 %byte to i32
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %next, %body ]
  %total = phi i32 [ %start, %entry ], [ %kept, %body ]
  %outcome = call { i32, i1 } @llvm.sadd.with.overflow.i32(i32 %total, i32 %step)
  %overflows = extractvalue { i32, i1 } %outcome, 1
  br i1 %overflows, label %failure, label %body
body:
  %sum = extractvalue { i32, i1 } %outcome, 0
  %counts = icmp ne i64 %i, 1000
  %kept = select i1 %counts, i32 %sum, i32 %total
  %next = add nsw i64 %i, 1
  %more = icmp slt i64 %next, %n
  br i1 %more, label %loop, label %done
failure:
  call void @exit(i32 3)
  unreachable
done:
  ret void
}

; CHECK-LABEL: define void @clear(
; CHECK:       loop.checked:
; CHECK:       br i1 %isInside.checked
; CHECK:       loop:
; CHECK:       br i1 true, label %body
define void @clear(ptr %array, i64 %length, i64 %n) {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %next, %body ]
  %isInside = icmp ult i64 %i, %length
  br i1 %isInside, label %body, label %failure
body:
  %place = getelementptr inbounds i64, ptr %array, i64 %i
  store i64 0, ptr %place
  %next = add nsw i64 %i, 1
  %more = icmp slt i64 %next, %n
  br i1 %more, label %loop, label %done
failure:
  call void @exit(i32 3)
  unreachable
done:
  ret void
}

; The row is loaded once, after the guard. The cell that the loop writes is not.
; CHECK-LABEL: define void @hoists(
; CHECK:       %row = load ptr, ptr %rows
; CHECK:       {{^}}loop:
; CHECK:       %total = load i64, ptr %cell
define void @hoists(ptr noalias %rows, ptr noalias %cell, i64 %length, i64 %n) {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %next, %body ]
  %isInside = icmp ult i64 %i, %length
  br i1 %isInside, label %body, label %failure
body:
  %row = load ptr, ptr %rows
  %total = load i64, ptr %cell
  %sum = add i64 %total, %i
  store i64 %sum, ptr %cell
  %next = add nsw i64 %i, 1
  %more = icmp slt i64 %next, %n
  br i1 %more, label %loop, label %done
failure:
  call void @exit(i32 3)
  unreachable
done:
  ret void
}

; A load stays behind a check that the guard could not take over.
; CHECK-LABEL: define void @staysBehindCheck(
; CHECK:       {{^}}body:
; CHECK-NEXT:  %row = load ptr, ptr %rows
define void @staysBehindCheck(ptr noalias %rows, ptr noalias %flags, i64 %length, i64 %n) {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %next, %body ]
  %isInside = icmp ult i64 %i, %length
  br i1 %isInside, label %second, label %failure
second:
  %place = getelementptr inbounds i1, ptr %flags, i64 %i
  %isValid = load i1, ptr %place
  br i1 %isValid, label %body, label %failure
body:
  %row = load ptr, ptr %rows
  %next = add nsw i64 %i, 1
  %more = icmp slt i64 %next, %n
  br i1 %more, label %loop, label %done
failure:
  call void @exit(i32 3)
  unreachable
done:
  ret void
}

; Left alone: the index does not change in equal steps.
; CHECK-LABEL: define void @squares(
; CHECK-NOT:   .checked
; CHECK:       br i1 %isInside, label %body
define void @squares(i64 %length, i64 %n) {
entry:
  br label %loop
loop:
  %i = phi i64 [ -5, %entry ], [ %next, %body ]
  %square = mul i64 %i, %i
  %isInside = icmp ult i64 %square, %length
  br i1 %isInside, label %body, label %failure
body:
  %next = add nsw i64 %i, 1
  %more = icmp slt i64 %next, %n
  br i1 %more, label %loop, label %done
failure:
  call void @exit(i32 3)
  unreachable
done:
  ret void
}

; Left alone: a sum of any items may overflow at any step.
; CHECK-LABEL: define i32 @sums(
; CHECK-NOT:   .checked
; CHECK:       br i1 %overflows, label %failure
define i32 @sums(ptr %array, i64 %n) {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %next, %body ]
  %total = phi i32 [ 0, %entry ], [ %sum, %body ]
  %place = getelementptr inbounds i32, ptr %array, i64 %i
  %item = load i32, ptr %place
  %outcome = call { i32, i1 } @llvm.sadd.with.overflow.i32(i32 %total, i32 %item)
  %overflows = extractvalue { i32, i1 } %outcome, 1
  br i1 %overflows, label %failure, label %body
body:
  %sum = extractvalue { i32, i1 } %outcome, 0
  %next = add nsw i64 %i, 1
  %more = icmp slt i64 %next, %n
  br i1 %more, label %loop, label %done
failure:
  call void @exit(i32 3)
  unreachable
done:
  ret i32 %sum
}

; Left alone: the total goes round the loop in one value with its overflow flag.
; CHECK-LABEL: define void @carriesFlag(
; CHECK-NOT:   .checked
; CHECK:       ret void
define void @carriesFlag(i8 %narrow, i64 %count) {
entry:
  %step = sext i8 %narrow to i32
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %next, %latch ]
  %carried = phi { i32, i1 } [ { i32 5, i1 false }, %entry ], [ %outcome, %latch ]
  %total = extractvalue { i32, i1 } %carried, 0
  %outcome = call { i32, i1 } @llvm.sadd.with.overflow.i32(i32 %total, i32 %step)
  %overflows = extractvalue { i32, i1 } %outcome, 1
  br i1 %overflows, label %fail, label %latch
latch:
  %next = add nuw nsw i64 %i, 1
  %more = icmp ult i64 %next, %count
  br i1 %more, label %loop, label %done
fail:
  call void @exit(i32 3)
  unreachable
done:
  ret void
}

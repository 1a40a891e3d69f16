; RUN: tutti-opt %s --passes peel-checked-loops | FileCheck %s
declare void @fail() noreturn

; CHECK-LABEL: define void @loadsRow(
; CHECK:       %row.peel = load ptr, ptr %rows
; CHECK:       %row = load ptr, ptr %rows
define void @loadsRow(ptr %rows, i64 %length, i64 %n) {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %next, %body ]
  %isInside = icmp ult i64 %i, %length
  br i1 %isInside, label %body, label %failure
body:
  %row = load ptr, ptr %rows
  %place = getelementptr inbounds i64, ptr %row, i64 %i
  store i64 0, ptr %place
  %next = add nsw i64 %i, 1
  %more = icmp slt i64 %next, %n
  br i1 %more, label %loop, label %done
failure:
  call void @fail()
  unreachable
done:
  ret void
}

; Left alone: no iteration repeats anything of the first.
; CHECK-LABEL: define void @repeatsNothing(
; CHECK-NOT:   .peel{{:| }}
define void @repeatsNothing(ptr %row, i64 %length, i64 %n) {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %next, %body ]
  %isInside = icmp ult i64 %i, %length
  br i1 %isInside, label %body, label %failure
body:
  %place = getelementptr inbounds i64, ptr %row, i64 %i
  store i64 0, ptr %place
  %next = add nsw i64 %i, 1
  %more = icmp slt i64 %next, %n
  br i1 %more, label %loop, label %done
failure:
  call void @fail()
  unreachable
done:
  ret void
}

; Left alone: without a check, nothing keeps LLVM from moving the load itself.
; CHECK-LABEL: define void @checksNothing(
; CHECK-NOT:   .peel{{:| }}
define void @checksNothing(ptr %rows, i64 %n) {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %next, %loop ]
  %row = load ptr, ptr %rows
  %place = getelementptr inbounds i64, ptr %row, i64 %i
  store i64 0, ptr %place
  %next = add nsw i64 %i, 1
  %more = icmp slt i64 %next, %n
  br i1 %more, label %loop, label %done
done:
  ret void
}

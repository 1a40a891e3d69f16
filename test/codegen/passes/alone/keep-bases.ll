; RUN: tutti-opt %s --passes keep-bases | FileCheck %s --implicit-check-not=volatile
declare ptr @make() memory(inaccessiblemem: readwrite)
declare void @collect() memory(inaccessiblemem: readwrite)
declare void @pure() memory(none)

; CHECK-LABEL: define i64 @acrossCall(
; CHECK:       store volatile ptr %array, ptr %base
define i64 @acrossCall(ptr %array, i64 %i) {
  %far = getelementptr i64, ptr %array, i64 %i
  call void @collect()
  %place = getelementptr i64, ptr %far, i64 -1000
  %item = load i64, ptr %place
  ret i64 %item
}

; CHECK-LABEL: define void @inCollectingLoop(
; CHECK:       store volatile ptr %array, ptr %base
define void @inCollectingLoop(ptr %array, i64 %n) {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %next, %loop ]
  %place = getelementptr inbounds i64, ptr %array, i64 %i
  store i64 %i, ptr %place
  call void @collect()
  %next = add i64 %i, 1
  %more = icmp slt i64 %next, %n
  br i1 %more, label %loop, label %done
done:
  ret void
}

; Code generation may compute the last address from where the loop's next step would have led.
; CHECK-LABEL: define i64 @afterLoop(
; CHECK:       %array = call ptr @make()
; CHECK-NEXT:  store volatile ptr %array, ptr %base
define i64 @afterLoop(i64 %n) {
entry:
  %array = call ptr @make()
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %next, %loop ]
  %next = add i64 %i, 15000
  %more = icmp slt i64 %next, %n
  br i1 %more, label %loop, label %done
done:
  call void @collect()
  %last = getelementptr inbounds i64, ptr %array, i64 %i
  %item = load i64, ptr %last
  ret i64 %item
}

; The same when it is a pointer that steps. The array is stored once, before the loop.
; CHECK-LABEL: define i64 @afterSteppingPointer(
; CHECK:       store volatile ptr %array, ptr %base
; CHECK-NEXT:  br label %loop
define i64 @afterSteppingPointer(ptr %array) {
entry:
  br label %loop
loop:
  %place = phi ptr [ %array, %entry ], [ %next, %loop ]
  %key = load i64, ptr %place
  %next = getelementptr inbounds i8, ptr %place, i64 800
  %more = icmp ne i64 %key, 0
  br i1 %more, label %loop, label %done
done:
  call void @collect()
  %item = load i64, ptr %place
  ret i64 %item
}

; CHECK-LABEL: define i64 @eitherArray(
; CHECK:       store volatile ptr %array, ptr %base
define i64 @eitherArray(i1 %first, ptr %a, ptr %b, i64 %i) {
  %array = select i1 %first, ptr %a, ptr %b
  call void @collect()
  %place = getelementptr inbounds i64, ptr %array, i64 %i
  %item = load i64, ptr %place
  ret i64 %item
}

; An address outside the array is stored, and may be used after any later call.
; CHECK-LABEL: define void @handsOn(
; CHECK:       store volatile ptr %array, ptr %base
; The frame must outlast that call.
; CHECK:       {{^ *}}call void @collect()
define void @handsOn(ptr %array, ptr %place) {
  %before = getelementptr i64, ptr %array, i64 -1900
  store ptr %before, ptr %place
  tail call void @collect()
  ret void
}

; Left alone: nothing collects between the array's making and its last use, a field's address is
; computed where it is used, and the frame is not on the heap.
; CHECK-LABEL: define void @needsNone(
define void @needsNone(ptr %record, i64 %i) {
  %slot = alloca [9 x i64]
  %array = call ptr @make()
  call void @pure()
  %place = getelementptr inbounds i64, ptr %array, i64 %i
  store i64 1, ptr %place
  call void @collect()
  %field = getelementptr inbounds i8, ptr %record, i64 8
  store i64 2, ptr %field
  %local = getelementptr inbounds i64, ptr %slot, i64 %i
  store i64 3, ptr %local
  ret void
}

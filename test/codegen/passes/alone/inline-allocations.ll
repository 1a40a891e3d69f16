; RUN: tutti-opt %s --passes inline-allocations | FileCheck %s
declare noalias ptr @tutti_allocate(i64, i8)

; A list of blocks without pointers is not cleared beforehand, so all 32 bytes are cleared here.
; CHECK-LABEL: define ptr @plain(
; CHECK-NEXT:  [[BLOCK:%.*]] = load ptr, ptr getelementptr (ptr, ptr @tutti_free_lists, i64 2)
; CHECK-NEXT:  icmp eq ptr [[BLOCK]], null
; CHECK:       call ptr @tutti_allocate(i64 24, i8 0)
; CHECK:       [[NEXT:%.*]] = load ptr, ptr [[BLOCK]]
; CHECK-NEXT:  store ptr [[NEXT]], ptr getelementptr (ptr, ptr @tutti_free_lists, i64 2)
; CHECK-NEXT:  @llvm.memset{{.*}}(ptr align 16 [[BLOCK]], i8 0, i64 32,
define ptr @plain() {
  %block = call ptr @tutti_allocate(i64 24, i8 0)
  ret ptr %block
}

; With pointers, only the link to the next block is left to clear. The word of state comes first.
; CHECK-LABEL: define ptr @freeable(
; CHECK-NEXT:  [[BLOCK:%.*]] = load ptr, ptr getelementptr (ptr, ptr @tutti_free_lists, i64 19)
; CHECK:       @llvm.memset{{.*}}(ptr align 16 [[BLOCK]], i8 0, i64 8,
; CHECK-NEXT:  [[START:%.*]] = getelementptr ptr, ptr [[BLOCK]], i64 1
; CHECK:       store i64 {{%.*}}, ptr [[BLOCK]]
; CHECK:       phi ptr {{.*}} [ [[START]],
define ptr @freeable() {
  %block = call ptr @tutti_allocate(i64 16, i8 5)
  ret ptr %block
}

; Left alone: with its byte past the end, the array is too large for a list. Any size may be.
; CHECK-LABEL: define void @large(
; CHECK-NEXT:  @tutti_allocate(i64 256, i8 2)
; CHECK-NEXT:  @tutti_allocate(i64 %size, i8 0)
; CHECK-NEXT:  ret void
define void @large(i64 %size) {
  %array = call ptr @tutti_allocate(i64 256, i8 2)
  %any = call ptr @tutti_allocate(i64 %size, i8 0)
  ret void
}

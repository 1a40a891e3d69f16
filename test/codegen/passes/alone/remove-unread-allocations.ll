; RUN: tutti-opt %s --passes remove-unread-allocations | FileCheck %s
declare noalias ptr @tutti_allocate(i64, i8)
declare void @use(ptr)

; CHECK-LABEL: define void @onlyWritten(
; CHECK-NEXT:  ret void
define void @onlyWritten(i64 %x) {
  %list = call ptr @tutti_allocate(i64 32, i8 1)
  %items = getelementptr inbounds i8, ptr %list, i64 16
  store ptr %items, ptr %list
  store i64 %x, ptr %items
  ret void
}

; All the others are left alone.

; CHECK-LABEL: define i64 @read(
; CHECK-NEXT:  @tutti_allocate
define i64 @read() {
  %list = call ptr @tutti_allocate(i64 32, i8 1)
  %item = load i64, ptr %list
  ret i64 %item
}

; CHECK-LABEL: define void @storedElsewhere(
; CHECK-NEXT:  @tutti_allocate
define void @storedElsewhere(ptr %place) {
  %list = call ptr @tutti_allocate(i64 32, i8 1)
  %word = ptrtoint ptr %list to i64
  store i64 %word, ptr %place
  ret void
}

; CHECK-LABEL: define void @passed(
; CHECK-NEXT:  @tutti_allocate
define void @passed() {
  %list = call ptr @tutti_allocate(i64 32, i8 1)
  call void @use(ptr %list)
  ret void
}

; These may run out of memory, which must happen at every level.
; CHECK-LABEL: define void @large(
; CHECK-NEXT:  @tutti_allocate(i64 1000000, i8 0){{$}}
; CHECK-NEXT:  @tutti_allocate(i64 %size, i8 0){{$}}
define void @large(i64 %size) {
  %large = call ptr @tutti_allocate(i64 1000000, i8 0)
  %any = call ptr @tutti_allocate(i64 %size, i8 0)
  ret void
}

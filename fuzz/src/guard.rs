//! Tells AddressSanitizer which bytes a kernel may touch.

unsafe extern "C" {
    safe fn __asan_poison_memory_region(start: *const u8, len: usize);
    safe fn __asan_unpoison_memory_region(start: *const u8, len: usize);
    safe fn __asan_address_is_poisoned(address: *const u8) -> i32;
}

/// Runs `work` while all of `memory` is forbidden but the fields, given by their start and size.
pub fn guarded<U>(
    memory: &mut [U],
    fields: impl Iterator<Item = (usize, usize)> + Clone,
    work: impl FnOnce(&mut [U]),
) {
    let (base, len) = (memory.as_ptr().cast::<u8>(), size_of_val(memory));
    __asan_poison_memory_region(base, len);
    for (start, size) in fields.clone() {
        __asan_unpoison_memory_region(base.wrapping_add(start), size);
    }
    // Shows that the guard is up: the byte after a field is forbidden, unless another is near.
    for end in fields.clone().map(|(start, size)| start + size).take(3) {
        let near = fields.clone().any(|(start, _)| (end..end + 8).contains(&start));
        assert!(near || __asan_address_is_poisoned(base.wrapping_add(end)) == 1);
    }
    work(memory);
    __asan_unpoison_memory_region(base, len);
}

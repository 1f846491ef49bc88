//! What can be learnt from the text of a kernel's body, at compile time.
//!
//! Neither a macro nor a trait can see what a body does, so these functions read its `stringify!`. The
//! text never chooses the arithmetic. In doubt, each gives the answer that is right but slower.

const fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

/// The first word or punctuation mark of `text`, and what follows it.
const fn token(text: &[u8]) -> (&[u8], &[u8]) {
    let (text, mut len) = (text.trim_ascii_start(), 0);
    while len < text.len() && (len == 0 || is_word(text[0]) && is_word(text[len])) {
        len += 1;
    }
    text.split_at(len)
}

const fn same(a: &[u8], b: &[u8]) -> bool {
    let mut index = 0;
    while index < a.len() && index < b.len() && a[index] == b[index] {
        index += 1;
    }
    index == a.len() && index == b.len()
}

/// How many of `parameters` are spelt `name`, with or without `r#`.
const fn count(name: &str, parameters: &[&str]) -> usize {
    let [first, rest @ ..] = parameters else { return 0 };
    let ([b'r', b'#', first @ ..] | first) = first.as_bytes();
    same(first, name.as_bytes()) as usize + count(name, rest)
}

/// Whether the block `body` may use, or leave in place, the old value of the `&mut` parameter `name`.
/// If not, the kernel need not load that output.
///
/// The answer is no only if the name first appears in a statement `*name = …` at the top level of the
/// block, does not appear again in that statement, and nothing can leave the block before it ends.
///
/// Hygiene lets a macro give two `parameters` the same spelling. The text cannot tell those apart.
pub const fn may_read(body: &str, name: &str, parameters: &[&str]) -> bool {
    if count(name, parameters) != 1 {
        return true;
    }
    let (mut rest, mut last): (&[u8], [&[u8]; 2]) = (body.as_bytes(), [b""; 2]);
    let (mut depth, mut assigning) = (0, false);
    loop {
        let (this, after) = token(rest);
        match this {
            b";" | b"}" if depth == 1 && assigning => return false,
            b"{" | b"(" | b"[" => depth += 1,
            b"}" | b")" | b"]" => depth -= 1,
            // Literals can hold brackets, an attribute can drop a statement, and a macro can return.
            b"" | b"\"" | b"'" | b"#" | b"return" => return true,
            // A doc comment can hold brackets and statements too.
            b"/" if matches!(after, [b'/' | b'*', ..]) => return true,
            b"!" if matches!(last[1], [first, ..] if is_word(*first)) => return true,
            _ if same(this, name.as_bytes()) => {
                let starts = matches!(last, [b"{" | b";" | b"}", b"*"]) && depth == 1;
                let assigns = matches!(after.trim_ascii_start(), [b'=', next, ..] if *next != b'=');
                if assigning || !(starts && assigns) {
                    return true;
                }
                assigning = true;
            }
            _ => (),
        }
        (rest, last) = (after, [last[1], this]);
    }
}

/// Whether `body` has a closure: a bar where an expression starts.
pub const fn has_closure(body: &str) -> bool {
    let (mut rest, mut last): (&[u8], &[u8]) = (body.as_bytes(), b"");
    loop {
        let (this, after) = token(rest);
        match (last, this) {
            (_, b"") => return false,
            (
                [b'(' | b'[' | b'{' | b',' | b';' | b':' | b'=' | b'&' | b'>' | b']'] | b"move",
                b"|",
            ) => return true,
            _ => (rest, last) = (after, this),
        }
    }
}

/// What a body's text suggests about the fastest way to run it. No hint changes a result.
#[derive(Clone, Copy)]
pub struct BodyHints {
    /// Whether the body blends, which is one long chain of operations that each wait for the last.
    pub(super) blends: bool,
    /// Whether the body takes longer, on one 128-bit register, than a call of a backend takes to start.
    pub(super) is_costly: bool,
}

impl BodyHints {
    /// A body with more calls than this counts as costly. So does one with a slerp.
    const CHEAP_CALLS: usize = 4;

    /// The hints of the block `body`.
    #[must_use]
    pub const fn of(body: &str) -> Self {
        let (mut rest, mut calls) = (body.as_bytes(), 0);
        let mut hints = Self { blends: false, is_costly: false };
        while let (word @ [first, ..], after) = token(rest) {
            calls += (is_word(*first) && matches!(after, [b'(', ..])) as usize;
            hints.blends |= matches!(word, b"lerp" | b"nlerp" | b"nlerp_corrected" | b"slerp");
            hints.is_costly |= matches!(word, b"slerp") || calls > Self::CHEAP_CALLS;
            rest = after;
        }
        hints
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_certain_overwrite_skips_the_read() {
        for body in [
            "{ *out = a * b; }",
            "{*out=a}",
            "{ let outer = select(!m, a, b); * out = if c { outer } else { b }; *more = *out; }",
            "{ for _ in 0..2 { a = a * a; } *out = [a; 2][0]; return; }",
        ] {
            assert!(!may_read(body, "out", &["a", "out"]), "{body}");
        }
        for body in [
            "{}",
            "{ *out *= a; }",
            "{ *out = a * *out; }",
            "{ *out = { let b = a; *out }; }",
            "{ *out = if c { a } else { b } * *out; }",
            "{ out.x = a; }",
            "{ let b = *out; *out = a; }",
            "{ if c { *out = a; } }",
            "{ if c { return; } *out = a; }",
            "{ *out = if c { return } else { a }; }",
            "{ leave!(); *out = a; }",
            "{ #[cfg(any())] { *out = a; } }",
            "{ if c { let _ = '}'; *out = a; } }",
            "{ let set = || *out = a; }",
            "{ *out == a; }",
            "{ /** ; *out = a; */ *out *= a; }",
        ] {
            assert!(may_read(body, "out", &["a", "out"]), "{body}");
        }
        for parameters in [["out", "out"], ["r#out", "out"]] {
            assert!(may_read("{ *out = a; }", "out", &parameters));
        }
    }

    #[test]
    fn hints_follow_the_calls() {
        for (body, blends, is_costly) in [
            ("{ *out = slerped * (a + (b + (c + (d + (e + f))))); }", false, false),
            ("{ *a = a.lerp(b, 1.0 - t); }", true, false),
            ("{ *out = a.slerp(b, t); }", true, true),
            ("{ *out = a.exp().ln().exp().ln().exp(); }", false, true),
        ] {
            let hints = BodyHints::of(body);
            assert_eq!((hints.blends, hints.is_costly), (blends, is_costly), "{body}");
        }
    }

    #[test]
    fn a_bar_between_values_is_no_closure() {
        assert!(!has_closure("{ let m = a.lt(b) | c || d; m |= c; }"));
        for body in ["{ let f = |x| x; }", "{ all.map(|x| x) }", "{ let f = move || x; }"] {
            assert!(has_closure(body), "{body}");
        }
    }
}

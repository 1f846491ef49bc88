//! What a kernel's source tells about it, at compile time. A macro cannot see types, and a type cannot
//! see what a body does, so these read its text. In doubt they give the answer that is only slower.

const fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

/// The first word or mark of `text`, and what follows it.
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
/// It does not if the name first appears in a statement `*name = …` of the block itself, and only
/// once there, with no way out before that ends.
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
            // So can a doc comment.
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

/// How a body blends rotations. A blend is one long chain of operations that wait for each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Blend {
    /// It does not.
    None,
    /// By nlerp, with or without its correction.
    Nlerp,
    /// By slerp, and perhaps nlerp too.
    Slerp,
}

/// What decides how a body is best run.
#[derive(Clone, Copy)]
pub struct Outline {
    /// The round brackets that it opens, which is at least its number of calls.
    pub(super) calls: usize,
    pub(super) blend: Blend,
}

impl Outline {
    /// That of the block `body`.
    #[must_use]
    pub const fn of(body: &str) -> Self {
        let (mut rest, mut calls, mut blend) = (body.as_bytes(), 0, Blend::None);
        loop {
            let (this, after) = token(rest);
            match (this, blend) {
                (b"", _) => return Self { calls, blend },
                (b"(", _) => calls += 1,
                (b"slerp", _) => blend = Blend::Slerp,
                (b"lerp" | b"nlerp" | b"nlerp_corrected", Blend::None) => blend = Blend::Nlerp,
                _ => (),
            }
            rest = after;
        }
    }

    /// Whether it blends rotations, and makes no other call.
    #[must_use]
    pub const fn is_lone_blend(self) -> bool {
        self.calls == 1 && !matches!(self.blend, Blend::None)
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
    fn a_blend_is_told_by_its_calls() {
        for (body, blend, count) in [
            ("{ *out = slerped * b; }", Blend::None, 0),
            ("{ *a = a.lerp(b, 1.0 - t); }", Blend::Nlerp, 1),
            ("{ *out = a.nlerp_corrected(b.powf(t), t); }", Blend::Nlerp, 2),
            ("{ *out = a.slerp(b, t).nlerp(c, t); }", Blend::Slerp, 2),
        ] {
            let outline = Outline::of(body);
            assert_eq!((outline.blend, outline.calls), (blend, count), "{body}");
            assert_eq!(outline.is_lone_blend(), count == 1, "{body}");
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

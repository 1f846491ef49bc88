//! Makes text from a file safe to show.

/// Whether a terminal would act on a character: the controls, which start escape codes, and those that
/// break a line or reorder the text around them.
fn acts(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The text on one line, with each character that a terminal would act on spelt out, as in `\u{1b}`.
pub fn printable(text: &str) -> String {
    printable_except(text, &[])
}

/// As [`printable`], but the characters in `kept` stay as they are.
pub fn printable_except(text: &str, kept: &[char]) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if acts(character) && !kept.contains(&character) {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}

//! The settings whose values are words.

/// Declares an enum whose values are words of the settings.
macro_rules! words {
    ($name:ident { $($value:ident = $word:literal),* $(,)? }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name {
            $($value,)*
        }

        impl $name {
            pub const WORDS: &[(&str, $name)] = &[$(($word, $name::$value)),*];

            pub fn word(self) -> &'static str {
                Self::WORDS[self as usize].0
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(self.word())
            }
        }
    };
}
pub(in crate::report) use words;

words!(ErrorKind { Kkt = "kkt", Violation = "violation", Objective = "objective" });

words!(Effort { Iterations = "it", Objective = "nf", Constraints = "ng" });

words!(Format { Svg = "svg", Pdf = "pdf", Png = "png", Tex = "tex" });

//! The outcome of one program, and the line that carries it from a batch to the command.

/// The ways in which a program fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum FailureKind {
    /// An enclosure misses a value of the plain program.
    LostValue,
    /// `gradient` misses a difference quotient or a derivative.
    LostSlope,
    /// `enclose` does not lie inside `as_written`.
    WorseThanWritten,
    /// The generated code panicked on a box in which the program has a value.
    Panic,
    /// rustc or a macro refused the program, or a macro panicked.
    CompileError,
    /// The program's process died.
    Crash,
    /// The checks ran out of time.
    Timeout,
    /// The oracle differs from the `f64` function, which is a fault of the generator.
    SpellingsDiffer,
}

impl FailureKind {
    const ALL: [Self; 8] = [
        Self::LostValue,
        Self::LostSlope,
        Self::WorseThanWritten,
        Self::Panic,
        Self::CompileError,
        Self::Crash,
        Self::Timeout,
        Self::SpellingsDiffer,
    ];
}

/// The first thing that went wrong with a program.
#[derive(Debug, PartialEq)]
pub struct Failure {
    /// What went wrong.
    pub kind: FailureKind,
    /// The input and the values that show it.
    pub detail: String,
}

/// How much the checks could tell. These counts expose a pass that means nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Coverage {
    /// Values of the plain program that were compared with an enclosure.
    pub values: usize,
    /// Slopes that were compared with a bounded partial derivative.
    pub slopes: usize,
    /// Boxes of one point at which the plain program has a precise value.
    pub point_boxes: usize,
    /// Those of them whose enclosure is narrow.
    pub narrow_results: usize,
}

impl Coverage {
    /// Adds the counts of another program.
    pub fn add(&mut self, other: Self) {
        self.values += other.values;
        self.slopes += other.slopes;
        self.point_boxes += other.point_boxes;
        self.narrow_results += other.narrow_results;
    }

    /// Whether 95% of the point boxes gave narrow results. The entire line would pass every other check.
    pub fn is_mostly_narrow(&self) -> bool {
        self.point_boxes > 0 && 100 * self.narrow_results >= 95 * self.point_boxes
    }
}

/// The outcome of one program.
#[derive(Debug, PartialEq)]
pub struct Verdict {
    /// What was compared, up to the failure if there is one.
    pub coverage: Coverage,
    /// `None` for a pass.
    pub failure: Option<Failure>,
}

impl Verdict {
    /// For a program that gave no verdict of its own.
    pub fn failed(kind: FailureKind, detail: String) -> Self {
        Self { coverage: Coverage::default(), failure: Some(Failure { kind, detail }) }
    }

    /// The fields, with tabs between them.
    pub fn to_line(&self) -> String {
        let Coverage { values, slopes, point_boxes, narrow_results } = self.coverage;
        let counts = format!("{values}\t{slopes}\t{point_boxes}\t{narrow_results}");
        match &self.failure {
            Some(Failure { kind, detail }) => format!("{counts}\t{kind:?}\t{detail}"),
            None => counts,
        }
    }

    /// Reads what [`to_line`](Self::to_line) wrote.
    pub fn from_line(line: &str) -> Option<Self> {
        let mut fields = line.trim_end().splitn(6, '\t');
        let mut count = || fields.next()?.parse().ok();
        let coverage = Coverage { values: count()?, slopes: count()?, point_boxes: count()?, narrow_results: count()? };
        let Some(name) = fields.next() else { return Some(Self { coverage, failure: None }) };
        let kind = FailureKind::ALL.into_iter().find(|kind| format!("{kind:?}") == name)?;
        Some(Self { coverage, failure: Some(Failure { kind, detail: fields.next()?.to_owned() }) })
    }
}

//! Decides whether a result is exact, and if not, what stands in the way.

use super::Assumptions;
use super::flaws::{Inputs, Watched};
use super::up_to::Searched;
use crate::Interval;
use crate::explanation::Remark;
use interval_optimizer::Outline;

/// What the runs on one box showed of one result.
pub struct Findings<'a> {
    pub outline: &'a Outline,
    pub assumptions: &'a Assumptions<'a>,
    pub inputs: &'a [Interval],
    pub result: Interval,
    pub written: Watched,
    pub searches: Vec<Searched>,
    /// Whether the result is narrow at single points of the box.
    pub rounds_little: bool,
}

impl Findings<'_> {
    pub fn is_exact(&self) -> bool {
        self.outline.exact
            && self.wide_points().next().is_none()
            && self.searches.iter().all(|search| search.is_attained())
            && self.written.is_continuous()
            && self.result.is_common()
            && self.rounds_little
    }

    /// What cut the work short, and then what to try, with the likeliest help first.
    pub fn remarks(&self) -> Vec<Remark> {
        let mut remarks: Vec<_> = self.outline.limits.iter().copied().map(Remark::Limit).collect();
        if self.result.is_empty() {
            remarks.push(Remark::NoValue);
        } else if self.is_exact() {
            remarks.extend((!remarks.is_empty()).then_some(Remark::NoHarm));
        } else {
            remarks.extend(self.ran_out_of_cuts().then_some(Remark::OutOfCuts));
            remarks.extend(self.advice());
        }
        remarks
    }

    fn advice(&self) -> Vec<Remark> {
        let Self { outline, assumptions, .. } = self;
        let (mut advice, flaw) = (Vec::new(), self.written.flaw);
        advice.extend(flaw.map(|(flaw, inputs)| Remark::Flaw(flaw, self.names(self.wide(inputs)))));
        let wide_points = self.names(self.wide_points());
        advice.extend((!wide_points.is_empty()).then_some(Remark::WidePoints(wide_points)));
        if flaw.is_none() && !self.result.is_common() {
            let unbounded = self.wide(self.written.inputs).filter(|&index| !self.inputs[index].is_common());
            advice.push(Remark::Unbounded(self.names(unbounded)));
        }
        // Each of those can make the result wide at a point too.
        if advice.is_empty() && !self.rounds_little {
            advice.push(Remark::Rounding);
        }
        advice.extend((assumptions.is_fast && outline.lacks_search).then_some(Remark::FastEffort));
        advice.extend((!outline.callees.is_empty()).then(|| Remark::Calls(outline.callees.iter().cloned().collect())));

        let is_cut_short = self.ran_out_of_cuts() || (!outline.exact && outline.lacks_search);
        if is_cut_short {
            advice.extend(self.missing_hint().filter(|_| flaw.is_none()));
            advice.push(Remark::SmallerBoxes);
        } else if advice.is_empty() {
            advice.push(if outline.exact { Remark::WithinTolerance } else { Remark::SmallerBoxes });
        }
        advice
    }

    fn ran_out_of_cuts(&self) -> bool {
        self.searches.iter().any(|search| search.ran_out_of_cuts && !search.is_attained())
    }

    /// The inputs that the plan took for single numbers, and that are not.
    fn wide_points(&self) -> impl Iterator<Item = usize> {
        // An input that nothing needs is the entire line.
        let is_wrong = |&index: &usize| self.inputs[index] != Interval::ENTIRE && !is_point(self.inputs[index]);
        self.assumptions.points.iter().copied().filter(is_wrong)
    }

    fn wide(&self, inputs: Inputs) -> impl Iterator<Item = usize> {
        inputs.indices().filter(|&index| !is_point(self.inputs[index]))
    }

    fn names(&self, indices: impl Iterator<Item = usize>) -> Vec<String> {
        indices.map(|index| self.assumptions.names[index].to_owned()).collect()
    }

    /// A hint that the user could write, if one could change the choice of forms.
    fn missing_hint(&self) -> Option<Remark> {
        let Assumptions { names, hinted, .. } = self.assumptions;
        let is_place =
            |name: &str| name.chars().all(|c| (c.is_alphanumeric() && !('₀'..='₉').contains(&c)) || "_.[]".contains(c));
        let lacks_hint =
            |&index: &usize| !hinted.contains(&index) && self.inputs[index].is_common() && is_place(names[index]);
        let index = self.wide(self.written.inputs).find(lacks_hint).filter(|_| self.outline.compared_forms)?;
        Some(Remark::Hint(names[index].to_owned(), self.inputs[index]))
    }
}

fn is_point(input: Interval) -> bool {
    input.sup() <= input.inf().next_up()
}

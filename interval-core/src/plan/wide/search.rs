//! The start of a search on lanes.
//!
//! On most small boxes the function is monotonic, and a search ends after one survey and two corners. All lanes take
//! those steps together. Any lane that they do not settle goes on alone, from its survey. A set of lanes is
//! a number with one bit for each.

use super::{OnLanes, Value, lane_of, set_lane};
use crate::Interval;
use crate::plan::{Machine, Search, SearchPrograms, Survey, UNKNOWN};
use crate::rounding::lanes::{Lanes, Wide};

impl<L: Lanes> OnLanes<L> {
    /// In each lane, the same bounds as [`Search::run`].
    #[inline(always)]
    pub(super) fn search_together(
        self,
        search: &Search<'_>,
        programs: impl SearchPrograms,
        inputs: &[Value<L>],
    ) -> Value<L> {
        let mut boxes = L::EVERY_LANE;
        for &input in inputs {
            boxes &= !self.0.bits(self.is_unknown(input));
        }
        let mut result = self.lift(UNKNOWN);
        if boxes == 0 {
            return result;
        }
        let outputs = programs.over(self, inputs);
        let survey = Survey::stored_in(outputs.as_ref());
        let mut settled = boxes & !self.0.bits(self.is_unknown(survey.continuity()));
        for (variable, &side) in inputs[..search.variable_count].iter().enumerate() {
            settled &= self.lanes_with_extremes_at_ends(side, survey.slope(variable));
        }
        if settled != 0 {
            result = self.by_corners(search.variable_count, programs, inputs, survey);
            settled &= !self.0.bits(self.is_unknown(result));
        }
        for lane in 0..L::COUNT {
            if settled >> lane & 1 == 0 {
                set_lane::<L>(&mut result, lane, go_on_alone::<L>(search, inputs, outputs.as_ref(), lane));
            }
        }
        result
    }

    /// The bounds of a monotonic function, or unknown where a search of one box might give other bits.
    #[inline(always)]
    fn by_corners(
        self,
        variable_count: usize,
        programs: impl SearchPrograms,
        inputs: &[Value<L>],
        survey: Survey<'_, Value<L>>,
    ) -> Value<L> {
        let mut at_corners = [self.lift(UNKNOWN); 2];
        for (value, is_highest) in at_corners.iter_mut().zip([false, true]) {
            *value = programs.at(
                self,
                #[inline(always)]
                |index| {
                    let input = inputs[index];
                    if index < variable_count {
                        self.extreme_end(input, survey.slope(index), is_highest)
                    } else {
                        input
                    }
                },
            );
        }
        let ([lowest, highest], by_forms) = (at_corners, self.or_entire(survey.value()));
        let between = Wide { negated_inf: lowest.negated_inf, sup: highest.sup };
        let bounds = self.empty_where(self.is_unknown(highest), self.within(by_forms, between));
        // Where the lowest corner already reaches the upper bound, that search would not try the highest.
        self.select(self.0.less(lowest.sup, by_forms.sup), bounds, self.lift(UNKNOWN))
    }

    /// The lanes in which a side is bounded, and either a point or one on which the slope keeps its sign.
    #[inline(always)]
    fn lanes_with_extremes_at_ends(self, side: Value<L>, slope: Value<L>) -> u32 {
        let l = self.0;
        let is_bounded = l.less(l.max(side.negated_inf, side.sup), l.splat(f64::INFINITY));
        let is_free = l.less(l.neg(side.negated_inf), side.sup);
        let slope = self.or_entire(slope);
        let may_turn = l.less(l.splat(0.0), l.min(slope.negated_inf, slope.sup));
        l.bits(is_bounded) & !(l.bits(is_free) & l.bits(may_turn))
    }

    /// The end of such a side at which the function is highest, or lowest.
    #[inline(always)]
    fn extreme_end(self, side: Value<L>, slope: Value<L>, is_highest: bool) -> Value<L> {
        let l = self.0;
        let takes_upper_end = l.less(l.splat(0.0), if is_highest { slope.sup } else { slope.negated_inf });
        // Other lanes are evaluated too, so an infinite or empty side must still give a valid interval.
        let [negated_inf, sup] = [l.min(side.negated_inf, l.splat(f64::MAX)), l.min(side.sup, l.splat(f64::MAX))];
        let end = l.select(takes_upper_end, sup, l.neg(negated_inf));
        Wide { negated_inf: l.neg(end), sup: end }
    }
}

#[inline(never)]
fn go_on_alone<L: Lanes>(search: &Search<'_>, inputs: &[Value<L>], survey: &[Value<L>], lane: usize) -> Interval {
    let first_survey = |_: &[Interval], own: &mut [Interval]| {
        own.iter_mut().zip(survey).for_each(|(own, &wide)| *own = lane_of::<L>(wide, lane));
    };
    super::with_lane::<L>(inputs, lane, &|sides| search.run_from(&first_survey, sides).range())
}

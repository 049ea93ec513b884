//! An octree of depth 7 around each surface of the corpus, or a quadtree of depth 13 around a curve.
//!
//! The ways take turns, and the fastest round of each counts, so that other load on the machine cancels.
#![allow(dead_code, unused_imports, unused_braces, clippy::approx_constant)]

use corpus::{geometric_mean, whole_boxes};
use std::time::Instant;
use tight_interval::{Interval, enclose};

const ROUNDS: usize = 9;
const WAYS: [&str; 4] = ["as_written", "enclose", "can_reach", "can_reach_many"];
const PARENTS_IN_A_BATCH: usize = 64;

/// Gives the count of cells that it tests.
type Tree = fn(&[Interval]) -> usize;

struct Surface {
    name: &'static str,
    trees: [Tree; WAYS.len()],
}

const SURFACES: &[Surface] = include!(concat!(env!("OUT_DIR"), "/surfaces.rs"));

const fn depth(variables: usize) -> u32 {
    if variables == 2 { 13 } else { 7 }
}

fn children<const N: usize>(cell: [Interval; N]) -> impl Iterator<Item = [Interval; N]> {
    let halves = cell.map(|side| [Interval::new(side.inf(), side.mid()), Interval::new(side.mid(), side.sup())]);
    (0..1 << N).map(move |child: usize| std::array::from_fn(|axis| halves[axis][child >> axis & 1]))
}

fn tree<const N: usize>(whole: &[Interval], may_cross: impl Fn([Interval; N]) -> bool) -> usize {
    fn below<const N: usize>(cell: [Interval; N], levels: u32, may_cross: &impl Fn([Interval; N]) -> bool) -> usize {
        let is_split = std::hint::black_box(may_cross(cell)) && levels > 0;
        1 + if is_split { children(cell).map(|child| below(child, levels - 1, may_cross)).sum() } else { 0 }
    }
    below(whole.try_into().expect("it has N sides"), depth(N), &may_cross)
}

fn tree_by_batches<const N: usize>(whole: &[Interval], may_cross: impl Fn(&[[Interval; N]]) -> Vec<bool>) -> usize {
    let (mut pending, mut count) = (vec![(vec![whole.try_into().expect("it has N sides")], depth(N))], 0);
    while let Some((cells, levels)) = pending.pop() {
        count += cells.len();
        let answers = std::hint::black_box(may_cross(&cells));
        if levels > 0 {
            let crossed: Vec<_> = cells.iter().zip(answers).filter(|pair| pair.1).map(|pair| *pair.0).collect();
            for parents in crossed.chunks(PARENTS_IN_A_BATCH) {
                pending.push((parents.iter().copied().flat_map(children).collect(), levels - 1));
            }
        }
    }
    count
}

fn main() {
    let (wholes, mut rows) = (whole_boxes(), Vec::new());
    println!(
        "Cells and time, as shares of those as written\n{:16}{:>20}{}",
        "",
        "cells, ms",
        WAYS[1..].iter().map(|way| format!("{way:>18}")).collect::<String>()
    );
    for Surface { name, trees } in SURFACES {
        let whole = &wholes.iter().find(|case| case.formula.name == *name).expect("it has a box").sides;
        let (mut cells, mut seconds) = ([0.0; WAYS.len()], [f64::INFINITY; WAYS.len()]);
        for (way, tree) in trees.iter().enumerate().cycle().take(ROUNDS * WAYS.len()) {
            let start = Instant::now();
            cells[way] = tree(whole) as f64;
            seconds[way] = seconds[way].min(start.elapsed().as_secs_f64());
        }
        let shares: Vec<_> = (1..WAYS.len()).map(|way| [cells[way] / cells[0], seconds[way] / seconds[0]]).collect();
        println!("{name:16}{:12}{:8.1}{}", cells[0], 1e3 * seconds[0], columns(&shares));
        rows.push(shares);
    }
    let mean = |way: usize| [0, 1].map(|figure| geometric_mean(rows.iter().map(|shares| shares[way][figure])));
    println!("{:36}{}", "geometric mean", columns(&Vec::from_iter((0..WAYS.len() - 1).map(mean))));
}

fn columns(shares: &[[f64; 2]]) -> String {
    shares.iter().map(|[cells, time]| format!("{cells:12.3}{time:6.2}")).collect()
}

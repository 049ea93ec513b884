//! Proves solutions of two systems: Kahan's from a guess, and all poses of a two-link arm.

use tight_interval::{Interval, enclose, solve};

#[enclose]
fn circle_and_line(x: f64, y: f64) -> [f64; 2] {
    [x * x + y * y - 1.0, x - y]
}

/// How far the tip of an arm with links of 1 and 0.8 is from the point (1.2, 0.5).
#[enclose]
fn miss(shoulder: f64, elbow: f64) -> [f64; 2] {
    let forearm = shoulder + elbow;
    [shoulder.cos() + 0.8 * forearm.cos() - 1.2, shoulder.sin() + 0.8 * forearm.sin() - 0.5]
}

fn main() -> Result<(), solve::Stop> {
    let [x, y] = solve::solution_near(circle_and_line::FN, [0.7, 0.7], 1e-12)?.enclosure();
    println!("x² + y² = 1 and x = y have exactly one solution with\n  x in {x}\n  y in {y}\n");

    println!("All poses that reach the point:");
    for pose in solve::solutions(miss::FN, [Interval::PI.hull(-Interval::PI); 2], 1e-12) {
        let [shoulder, elbow] = pose.enclosure();
        println!(
            "  shoulder {shoulder:.12}, elbow {elbow:.12}: {}",
            if pose.is_unique() { "proved" } else { "undecided" }
        );
    }
    Ok(())
}

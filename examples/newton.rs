//! The interval Newton method on x² - 4 from [1, 2], with the columns of the Fortran proposal.

use tight_interval::{Interval, enclose, solve};

#[enclose]
fn f(x: f64) -> f64 {
    x * x - 4.0
}

fn main() {
    let (mut x, mut old_width) = (Interval::new(1.0, 2.0), 4.0_f64);
    println!("{:>2}  {:42}{:>19}{:>12}{:>12}", "k", "iterate", "midpoint", "width", "width/old²");
    for k in 1.. {
        let (middle, width) = (x.mid(), x.wid());
        println!("{k:2}  {x:<42.16}{middle:19.16}{width:12.3e}{:12.3e}", width / old_width.powi(2));
        if width < 1e-11 {
            break;
        }
        let [slope] = f::gradient(x);
        (x, old_width) = (middle - f::enclose(middle) / slope, width);
    }

    println!("\nsolve::roots on the whole line:");
    for root in solve::roots(f::FN, Interval::ENTIRE, 1e-12) {
        println!("  {} {}", root.enclosure(), if root.is_unique() { "holds exactly one root" } else { "is undecided" });
    }
}

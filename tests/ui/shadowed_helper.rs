use tight_interval::enclose;

mod other {
    pub fn helper(x: f64) -> f64 { -x }
}

#[enclose]
mod shapes {
    pub fn helper(x: f64) -> f64 { x }

    #[enclose]
    pub fn shadowed(x: f64) -> f64 {
        use crate::other::*;
        helper(x)
    }
}

fn main() {
    let _ = (shapes::helper(1.0), shapes::shadowed(1.0));
}

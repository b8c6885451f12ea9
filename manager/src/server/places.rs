use crate::plumbing::{Endpoint, Method, Spelling, endpoints};

/// One method on one path, with all that it serves.
pub struct Place {
    pub spelling: Spelling,
    pub method: Method,
    pub endpoints: Vec<&'static Endpoint>,
}

pub fn places() -> Vec<Place> {
    let mut places = Vec::<Place>::new();
    for endpoint in endpoints() {
        for spelling in endpoint.route.spellings() {
            let method = endpoint.route.method();
            match places.iter_mut().find(|place| place.spelling.path == spelling.path && place.method == method) {
                Some(place) => place.endpoints.push(endpoint),
                None => places.push(Place { spelling, method, endpoints: vec![endpoint] }),
            }
        }
    }
    places
}

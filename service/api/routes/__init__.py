"""Each module here offers a `router`, and the app includes them all."""

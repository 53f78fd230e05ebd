"""The exports that run fuge inside a Java server. They compile the sources in `java/`, and pack them with the data."""

"""fuge inside Python libraries. Each module needs only its own library."""

"""What a line-balancing problem and a plan are, and what makes a problem faulty."""

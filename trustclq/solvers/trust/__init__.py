"""TrustCLQ and its rules: a readable reference, and kernels that match it seed for seed."""

"""Readers carry out a plan. Each takes a source, a plan and the choices, and returns edges."""

"""Designing a pumping station for a duty: pipe, pumps, motors and bill."""

"""What every suite needs: running processes, measuring them, and showing the figures."""

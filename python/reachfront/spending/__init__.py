"""What each brand reaches for less money and for more."""

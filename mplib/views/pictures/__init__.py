"""One function for each picture, which figures and panels share. A pen then draws it."""

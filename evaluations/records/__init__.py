"""Reading and changing what is stored. Views, the admin and commands all come through here."""

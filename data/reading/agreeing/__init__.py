"""Makes the files of one import agree with each other and with what is stored."""

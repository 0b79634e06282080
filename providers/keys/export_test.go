package keys

// UseKeyring puts a fake in the place of the system's keyring.
func (s *Store) UseKeyring(fake secretKeeper) { s.keyring = fake }

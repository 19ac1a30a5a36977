// The values of cache.policy. Each NAME is made by make_NAME(), in board/timing/cache/policies.
TEXSIM_POLICY(kLru, lru)
TEXSIM_POLICY(kFifo, fifo)
TEXSIM_POLICY(kRandom, random)
TEXSIM_POLICY(kPlru, plru)
TEXSIM_POLICY(kSrrip, srrip)

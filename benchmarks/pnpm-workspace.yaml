# A workspace of its own, so that installing Vernal never fetches the peers.
packages:
  - nest-11

allowBuilds:
  '@nestjs/core': false

confirmModulesPurge: false
strictDepBuilds: true

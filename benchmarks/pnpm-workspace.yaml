# A workspace of its own, so that installing Vernal never fetches the peers.
allowBuilds:
  '@nestjs/core': false

confirmModulesPurge: false
strictDepBuilds: true

appId: org.bracket-fea.bracket
productName: Bracket
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
icon: main/electron/icon.png
directories:
  output: release

# The build bundles every dependency into dist, with the solver's WebAssembly and its workers' code.
files:
  - dist/**
  - LICENSE
  - '!node_modules/**'
npmRebuild: false
# The solver is forked, and gmsh-wasm starts threads from its own files, so both stay plain files.
asar: false
# Copied if it is installed, to where Node finds it from the program's folder. It is under the GPL.
extraResources:
  - from: node_modules/@loumalouomega/gmsh-wasm
    to: node_modules/@loumalouomega/gmsh-wasm

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: bracket
    name: Bracket model
    mimeType: application/x-bracket
    role: Editor

linux:
  target: [AppImage, deb]
  category: Science;Engineering
  maintainer: The Bracket authors
  synopsis: Finite elements with error bounds
win:
  target: nsis
nsis:
  oneClick: false
  # File associations are registered for all users.
  perMachine: true
mac:
  target: dmg
  category: public.app-category.productivity

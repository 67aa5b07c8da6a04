appId: org.bracket-fea.bracket
productName: Bracket
directories:
  output: release
# The build bundles every dependency into dist.
files:
  - dist/**
  - package.json
  - LICENSE
fileAssociations:
  - ext: bracket
    name: Bracket model
    role: Editor
linux:
  target: AppImage
  category: Science
win:
  target: nsis
mac:
  target: dmg

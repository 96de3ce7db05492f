<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-towline+json">
    <comment>Towline scenario</comment>
    <comment xml:lang="de">Towline-Szenario</comment>
    <comment xml:lang="fr">Scénario Towline</comment>
    <sub-class-of type="application/json"/>
    <icon name="org.towline.Towline"/>
    <glob pattern="*.towline"/>
  </mime-type>
</mime-info>

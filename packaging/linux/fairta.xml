<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-fairta">
    <comment>FairTA project</comment>
    <sub-class-of type="application/zip"/>
    <icon name="fairta"/>
    <glob pattern="*.fairta"/>
  </mime-type>
</mime-info>
